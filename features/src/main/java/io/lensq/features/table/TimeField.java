package io.lensq.features.table;

/** The column that gives each row its time. */
public record TimeField(String name, TimeForm form) {}
