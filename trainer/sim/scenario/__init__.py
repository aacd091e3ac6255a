"""The file formats, their validation, and variation by seed."""
