// The step on screen as a picture.
