# Libraries that the readers and writers need.
