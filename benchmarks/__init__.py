"""Speed, as a ratio beside a peer in the same run. See docs/speed.md."""
