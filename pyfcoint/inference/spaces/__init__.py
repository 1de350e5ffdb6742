"""What do the trends look like?"""
