"""What the trained models share: the perceptron, and precision, recall and F1."""
