"""The data that come with the dependencies."""
