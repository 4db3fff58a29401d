"""Development tools. The commands in scripts/ run them; none is shipped."""
