"""`annotate`: the stages in order, over chunks of works."""
