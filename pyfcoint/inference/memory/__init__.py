"""How long is the memory?"""
