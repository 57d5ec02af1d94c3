"""What every chapter is drawn with: its blocks, the figure style, and the words for policies."""
