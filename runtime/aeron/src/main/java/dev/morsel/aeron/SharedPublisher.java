package dev.morsel.aeron;

import io.aeron.ConcurrentPublication;
import java.time.Duration;

/** A publisher that threads may share. */
final class SharedPublisher extends AeronPublisher {
    // A claimer does not refer to this publisher, so threads do not keep it alive.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<TermClaimer> claimers = ThreadLocal.withInitial(TermClaimer::new);

    SharedPublisher(ConcurrentPublication publication, Duration sendTimeout) {
        super(publication, sendTimeout, true);
    }

    @Override
    TermClaimer claimer() {
        return claimers.get();
    }
}
