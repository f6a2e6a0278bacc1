package io.lensq.internal.matrix;

/** What is known of a row without reading its entries. */
public record RowHead(Label label, long entryCount, double normSquared, Scalar target) {}
