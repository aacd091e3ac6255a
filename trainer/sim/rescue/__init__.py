"""A failed train and its rescue: the failure, the driver on foot, the token, and the end."""
