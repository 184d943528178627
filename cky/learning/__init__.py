"""What the trained models share: the perceptron, model files, and precision, recall and F1."""
