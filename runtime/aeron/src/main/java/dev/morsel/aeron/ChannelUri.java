package dev.morsel.aeron;

import dev.morsel.aeron.ChannelSyntax.Parameter;
import dev.morsel.aeron.ChannelSyntax.Uri;
import dev.morsel.parse.ParseException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A checked Aeron channel, such as {@code aeron:udp?endpoint=host:9000|mtu=8k}. Aeron ignores a key that it does not know
 * and reads {@code reliable=True} as false; this refuses both, and says how to mend them. It resolves no names, needs no JVM
 * flag, and is immutable.
 */
public final class ChannelUri {
    private static final int MAX_LENGTH = 4095;

    /** How a multi-destination channel finds its destinations. */
    public enum ControlMode {
        /** They are added and removed by calls. */
        MANUAL,
        /** Subscribers announce themselves at the control endpoint. */
        DYNAMIC
    }

    private final String text;
    private final boolean spy;
    private final boolean udp;
    private final Map<String, String> parameters;
    private final Set<String> uncheckedKeys;

    private ChannelUri(String text, Uri uri, Set<String> uncheckedKeys) {
        this.text = text;
        this.uncheckedKeys = uncheckedKeys;
        spy = uri.spy();
        udp = uri.media().equals("udp");
        Map<String, String> ordered = new LinkedHashMap<>();
        for (Parameter parameter : uri.parameters()) {
            if (ordered.put(parameter.key(), parameter.value()) != null) {
                throw new IllegalArgumentException(parameter.key() + " is given twice, and Aeron would take the last");
            }
        }
        parameters = Collections.unmodifiableMap(ordered);
        ChannelRules.check(spy, udp, parameters, uncheckedKeys);
    }

    /**
     * Reads a channel of at most 4,095 characters.
     *
     * @param uncheckedKeys keys to pass to Aeron as they are, such as those of a later Aeron
     * @throws IllegalArgumentException if it is malformed, or would not mean what it says
     */
    public static ChannelUri parse(String text, String... uncheckedKeys) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "a channel of " + text.length() + " characters is above Aeron's limit of " + MAX_LENGTH);
        }
        Uri uri;
        try {
            uri = new ChannelSyntax_UriParser().parse(text).toRecord();
        } catch (ParseException e) {
            throw new IllegalArgumentException("bad channel: " + e.getMessage(), e);
        }
        try {
            return new ChannelUri(text, uri, Set.copyOf(List.of(uncheckedKeys)));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("bad channel " + text + ": " + e.getMessage(), e.getCause());
        }
    }

    /** Returns a builder of a channel through shared memory. */
    public static Builder ipc() {
        return new Builder(false);
    }

    /** Returns a builder of a channel over UDP. */
    public static Builder udp() {
        return new Builder(true);
    }

    /** Returns whether it goes over UDP, rather than IPC. */
    public boolean isUdp() {
        return udp;
    }

    /** Returns whether it has the prefix {@code aeron-spy:}. */
    public boolean isSpy() {
        return spy;
    }

    /** Returns its keys and values, in their order. */
    public Map<String, String> parameters() {
        return parameters;
    }

    /** Returns a builder that starts from this channel. */
    public Builder toBuilder() {
        Builder builder = new Builder(udp);
        builder.spy = spy;
        builder.parameters.putAll(parameters);
        builder.uncheckedKeys.addAll(uncheckedKeys);
        return builder;
    }

    /** Returns whether the other has the same prefix, medium, keys and values, in any order. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChannelUri that
                && spy == that.spy
                && udp == that.udp
                && parameters.equals(that.parameters);
    }

    @Override
    public int hashCode() {
        return 31 * parameters.hashCode() + (spy ? 2 : 0) + (udp ? 1 : 0);
    }

    /** Returns the text that Aeron is given. */
    @Override
    public String toString() {
        return text;
    }

    /** Collects the keys of a channel. Setting a key again replaces it, and {@link #build()} checks them. */
    public static final class Builder {
        private final boolean udp;
        private final Map<String, String> parameters = new LinkedHashMap<>();
        private final Set<String> uncheckedKeys = new HashSet<>();
        private boolean spy;

        private Builder(boolean udp) {
            this.udp = udp;
        }

        /** Makes it a spy's channel, which reads what a publisher on the same driver sends, without the network. */
        public Builder spy() {
            spy = true;
            return this;
        }

        /** Sets where data goes: a host or a multicast group. An IPv6 address needs no brackets. */
        public Builder endpoint(String host, int port) {
            return set("endpoint", join(host, port));
        }

        /** Sets where the publisher of a multi-destination channel listens. */
        public Builder control(String host, int port) {
            return set("control", join(host, port));
        }

        /** Makes it a multi-destination channel. */
        public Builder controlMode(ControlMode mode) {
            return set("control-mode", mode.name().toLowerCase(Locale.ROOT));
        }

        /** Picks the local interface whose address shares its first {@code maskBits} bits with {@code address}. */
        public Builder networkInterface(String address, int maskBits) {
            return set("interface", bracketed(address) + "/" + maskBits);
        }

        /** Sets how many routers a multicast packet may pass, from 0 to 255. */
        public Builder ttl(int hops) {
            return set("ttl", Integer.toString(hops));
        }

        /** Sets the longest frame, a multiple of 32. */
        public Builder mtu(int bytes) {
            return set("mtu", Integer.toString(bytes));
        }

        /** Sets the length of a term, a power of two from 64 KiB to 1 GiB. A message is at most an eighth of it. */
        public Builder termLength(int bytes) {
            return set("term-length", Integer.toString(bytes));
        }

        /** Starts an exclusive publisher at {@code position}, a multiple of 32, in terms of the given length. */
        public Builder initialPosition(long position, int initialTermId, int termLength) {
            if (termLength <= 0 || position < 0 || position / termLength > Integer.MAX_VALUE) {
                throw new IllegalArgumentException(
                        "the position " + position + " is outside a stream with terms of " + termLength + " bytes");
            }
            return termLength(termLength)
                    .set("init-term-id", Integer.toString(initialTermId))
                    .set("term-id", Integer.toString(initialTermId + (int) (position / termLength)))
                    .set("term-offset", Long.toString(position % termLength));
        }

        /** Sets a publisher's session, or the only one that a subscriber reads. */
        public Builder sessionId(int id) {
            return set("session-id", Integer.toString(id));
        }

        /** Sets whether lost packets are repaired, as by default, or skipped without notice. */
        public Builder reliable(boolean reliable) {
            return set("reliable", Boolean.toString(reliable));
        }

        /** Sets whether a subscriber holds up its driver's other subscribers, as by default, or is left behind. */
        public Builder tether(boolean tether) {
            return set("tether", Boolean.toString(tether));
        }

        /** Sets whether the terms' file gets its pages only as they are used. */
        public Builder sparse(boolean sparse) {
            return set("sparse", Boolean.toString(sparse));
        }

        /** Sets how long a closed publication stays to repair loss. */
        public Builder linger(Duration time) {
            return set("linger", time.toNanos() + "ns");
        }

        /** Names the channel and the publication or subscription, so that other channels can refer to them. */
        public Builder tags(long channelTag, long entityTag) {
            return set("tags", channelTag + "," + entityTag);
        }

        /** Goes at the fastest receiver's pace, so that slower ones lose messages. */
        public Builder maxFlowControl() {
            return set("fc", "max");
        }

        /** Goes at the slowest receiver's pace, and is connected only with at least {@code receivers} of them. */
        public Builder minFlowControl(int receivers) {
            return set("fc", "min,g:/" + receivers);
        }

        /** As {@link #minFlowControl}, counting only the receivers with this {@link #groupTag}. */
        public Builder taggedFlowControl(long groupTag, int receivers) {
            return set("fc", "tagged,g:" + groupTag + "/" + receivers);
        }

        /** Puts a subscriber in the group that a publisher's tagged flow control waits for. */
        public Builder groupTag(long tag) {
            return set("gtag", Long.toString(tag));
        }

        /** Sets any of Aeron's keys. */
        public Builder set(String key, String value) {
            if (key.contains("|") || key.contains("=") || value.contains("|")) {
                throw new IllegalArgumentException("a channel cannot hold '|' in a key or value, or '=' in a key");
            }
            parameters.put(key, value);
            uncheckedKeys.remove(key);
            return this;
        }

        /** Sets a key that is passed to Aeron as it is, such as one of a later Aeron. */
        public Builder setUnchecked(String key, String value) {
            set(key, value);
            uncheckedKeys.add(key);
            return this;
        }

        /** Returns the channel, or throws as {@link ChannelUri#parse} does. */
        public ChannelUri build() {
            String query = parameters.entrySet().stream()
                    .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
                    .collect(Collectors.joining("|"));
            String text = (spy ? "aeron-spy:" : "") + (udp ? "aeron:udp" : "aeron:ipc");
            return parse(query.isEmpty() ? text : text + "?" + query, uncheckedKeys.toArray(String[]::new));
        }

        private static String join(String host, int port) {
            return bracketed(host) + ":" + port;
        }

        private static String bracketed(String host) {
            return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
        }
    }
}
