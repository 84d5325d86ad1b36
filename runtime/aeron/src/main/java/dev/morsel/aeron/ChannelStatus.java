package dev.morsel.aeron;

import io.aeron.status.ChannelEndpointStatus;

/** The state of a channel's socket. IPC has no socket, and is active until it is closed. */
public enum ChannelStatus {
    /** The socket is not bound yet. */
    INITIALIZING,
    /** The channel works. */
    ACTIVE,
    /** The socket failed. */
    ERRORED,
    /** The channel is closed, or closing. */
    CLOSED;

    static ChannelStatus of(boolean closed, int counterId, long status) {
        if (closed || status == ChannelEndpointStatus.CLOSING) {
            return CLOSED;
        }
        if (counterId == ChannelEndpointStatus.NO_ID_ALLOCATED || status == ChannelEndpointStatus.ACTIVE) {
            return ACTIVE;
        }
        return status == ChannelEndpointStatus.INITIALIZING ? INITIALIZING : ERRORED;
    }
}
