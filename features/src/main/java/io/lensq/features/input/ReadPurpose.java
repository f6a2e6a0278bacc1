package io.lensq.features.input;

/** Why a file is being read. Each pass has its own progress bar. */
public enum ReadPurpose {
    SCANNING,
    CHECKING,
    SENDING
}
