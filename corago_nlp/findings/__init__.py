"""What a run finds: a module for each kind. `kind` says what one declares, and `registry` lists them."""
