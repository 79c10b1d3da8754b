"""Standard states, each in the form that its source gives."""
