"""File formats, each read into species in the form that the file gives."""
