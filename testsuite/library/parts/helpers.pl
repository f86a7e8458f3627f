loaded_inside.
