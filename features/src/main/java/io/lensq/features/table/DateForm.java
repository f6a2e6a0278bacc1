package io.lensq.features.table;

/** The order of the numbers in a date. A leading year of four digits, or a month's name, needs no such choice. */
public enum DateForm {
    YMD,
    DMY,
    MDY
}
