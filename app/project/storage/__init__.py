"""Reading and writing whole files safely, whatever they hold."""
