"""What every view is made of: scenes, steps, panels, markup, drawings and plots."""
