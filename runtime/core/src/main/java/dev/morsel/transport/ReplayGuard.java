package dev.morsel.transport;

import dev.morsel.transport.AccessToken.Verdict;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeMap;

/** Admits each fresh proof once. Only rightly signed proofs come here, so a stranger cannot fill its memory. */
final class ReplayGuard {
    private record Use(long nonce1, long nonce2, long id) {}

    private final long maxAgeSeconds;
    private final TreeMap<Long, Set<Use>> usesBySecond = new TreeMap<>();
    /** Keeps a forgotten proof stale even when the clock is set back. */
    private long lastForgottenSecond = Long.MIN_VALUE;

    ReplayGuard(long maxAgeSeconds) {
        this.maxAgeSeconds = maxAgeSeconds;
    }

    synchronized Verdict admit(Proof proof, long now) {
        long oldest = now - maxAgeSeconds;
        while (!usesBySecond.isEmpty() && usesBySecond.firstKey() < oldest) {
            lastForgottenSecond = usesBySecond.pollFirstEntry().getKey();
        }
        long second = proof.timestamp();
        if (second < oldest || second > now + maxAgeSeconds || second <= lastForgottenSecond) {
            return Verdict.STALE;
        }
        Set<Use> uses = usesBySecond.computeIfAbsent(second, unused -> new HashSet<>());
        return uses.add(new Use(proof.nonce1(), proof.nonce2(), proof.id())) ? Verdict.ACCEPTED : Verdict.REPLAYED;
    }
}
