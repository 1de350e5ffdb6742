"""What do the methods for vector series say about the leading scores?"""
