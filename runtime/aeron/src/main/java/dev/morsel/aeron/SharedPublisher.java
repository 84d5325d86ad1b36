package dev.morsel.aeron;

import io.aeron.ConcurrentPublication;
import java.time.Duration;

/** A publisher that threads may share. */
final class SharedPublisher extends AeronPublisher {
    // A claimer does not refer to this publisher, so threads do not keep it alive.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<TermClaimer> claimers = ThreadLocal.withInitial(TermClaimer::new);

    /** Most are used only by the thread that opened them, which so skips the look-up. */
    private final Thread opener = Thread.currentThread();

    private final TermClaimer openersClaimer = new TermClaimer();

    SharedPublisher(ConcurrentPublication publication, Duration sendTimeout) {
        super(publication, sendTimeout, true);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    TermClaimer claimer() {
        return Thread.currentThread() == opener ? openersClaimer : claimers.get();
    }
}
