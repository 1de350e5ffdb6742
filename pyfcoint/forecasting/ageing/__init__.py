"""The forecast of log rates on a grid of ages that advance with time, alone or as a group."""
