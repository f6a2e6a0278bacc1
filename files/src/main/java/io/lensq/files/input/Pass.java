package io.lensq.files.input;

/** Why a file is being read. Each pass has its own progress bar. */
public enum Pass {
    SCANNING,
    CHECKING,
    SENDING
}
