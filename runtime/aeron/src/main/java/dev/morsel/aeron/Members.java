package dev.morsel.aeron;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The members of a cluster. Each is a {@code host:port}, and uses that port and the next four. */
final class Members {
    /** In the order of Aeron's list of members. */
    enum Port {
        INGRESS,
        CONSENSUS,
        LOG,
        CATCH_UP,
        ARCHIVE
    }

    private static final List<Port> PORTS = List.of(Port.values());
    private static final int LAST_FIRST_PORT = 65_536 - PORTS.size();

    private record Member(String host, int port) {}

    private final List<Member> members = new ArrayList<>();

    Members(List<String> endpoints) {
        if (endpoints.isEmpty()) {
            throw new IllegalArgumentException("a cluster needs at least one member");
        }
        for (String endpoint : endpoints) {
            Member member = parse(endpoint);
            for (Member other : members) {
                if (other.host.equals(member.host) && Math.abs(other.port - member.port) < PORTS.size()) {
                    throw new IllegalArgumentException("the members " + other.host + ":" + other.port + " and "
                            + endpoint + " overlap: each uses its port and the next four");
                }
            }
            members.add(member);
        }
    }

    int size() {
        return members.size();
    }

    String host(int memberId) {
        return members.get(memberId).host;
    }

    String endpoint(int memberId, Port port) {
        return host(memberId) + ":" + (members.get(memberId).port + PORTS.indexOf(port));
    }

    /** Returns the form that Aeron's consensus module takes. */
    String forNodes() {
        return IntStream.range(0, size())
                .mapToObj(id ->
                        PORTS.stream().map(port -> endpoint(id, port)).collect(Collectors.joining(",", id + ",", "")))
                .collect(Collectors.joining("|"));
    }

    /** Returns the form that Aeron's client takes. */
    String forClients() {
        return IntStream.range(0, size())
                .mapToObj(id -> id + "=" + endpoint(id, Port.INGRESS))
                .collect(Collectors.joining(","));
    }

    static void checkEndpoint(String what, String endpoint) {
        try {
            ChannelValues.endpoint(endpoint);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("bad " + what + " " + endpoint + ": " + e.getMessage(), e.getCause());
        }
    }

    private static Member parse(String endpoint) {
        checkEndpoint("member", endpoint);
        int colon = endpoint.lastIndexOf(':');
        int port = Integer.parseInt(endpoint.substring(colon + 1));
        if (port < 1 || port > LAST_FIRST_PORT) {
            throw new IllegalArgumentException("the member " + endpoint + " needs a port from 1 to " + LAST_FIRST_PORT);
        }
        return new Member(endpoint.substring(0, colon), port);
    }
}
