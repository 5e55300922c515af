"""The class server: students hand in, the teacher follows."""
