"""How many stochastic trends are there?"""
