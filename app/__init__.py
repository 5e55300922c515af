"""The command line, the class folder, the server and exports."""
