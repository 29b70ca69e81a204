# The equimol program.
