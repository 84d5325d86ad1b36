package dev.morsel.aeron;

/** Checks channels that are given as text. */
final class Channels {
    private Channels() {}

    static String checked(String channel) {
        io.aeron.ChannelUri.parse(channel);
        return channel;
    }

    static void checkEndpoint(String what, String endpoint) {
        if (!endpoint.matches("([\\w.-]+|\\[[\\w:%.-]+]):\\d{1,5}")) {
            throw new IllegalArgumentException("the " + what + " '" + endpoint + "' is not host:port");
        }
    }
}
