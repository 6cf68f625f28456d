package jrb

// StandardFolder stands for the folder in the path of a standard component.
const StandardFolder = "the standard library"
