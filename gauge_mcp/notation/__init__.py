"""Text in, one `Reading` out. Nothing outside this package looks at a callout's text: see docs/notation.md."""
