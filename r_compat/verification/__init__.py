"""The same quantities computed by pyfcoint and by others, side by side."""
