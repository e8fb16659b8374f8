"""Many calculations at once: `readers` give rows, `columns` makes calls of them, and `writers` give files."""
