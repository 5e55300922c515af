"""One module per command, each with `run(arguments)`; `cli` imports only the one that is called."""
