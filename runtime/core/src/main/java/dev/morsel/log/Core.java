package dev.morsel.log;

import java.util.concurrent.atomic.AtomicInteger;

/** One log in this process, shared by all who have it open. It stays until the last of them lets go. */
final class Core {
    final Store store;
    final Locks locks;
    final SubscriberSlots subscribers;
    final PublisherSlots publishers;
    final Checksums checksums;
    final Janitor janitor;
    final Forcer forcer;

    private final AtomicInteger users = new AtomicInteger();
    private final Runnable whenUnused;

    Core(Store store, Locks locks, Runnable whenUnused) {
        this.store = store;
        this.locks = locks;
        this.whenUnused = whenUnused;
        subscribers = new SubscriberSlots(store, locks);
        publishers = new PublisherSlots(store, locks);
        checksums = new Checksums(store);
        janitor = new Janitor(store, locks, subscribers, publishers, checksums);
        forcer = new Forcer(this);
    }

    Core retain() {
        users.incrementAndGet();
        return this;
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            whenUnused.run();
        }
    }

    boolean isUsed() {
        return users.get() > 0;
    }
}
