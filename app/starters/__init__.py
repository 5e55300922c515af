"""What `mecatd new` copies."""
