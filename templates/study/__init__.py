"""The worked study of any mechanism file, section by section, and the exercise made from one."""
