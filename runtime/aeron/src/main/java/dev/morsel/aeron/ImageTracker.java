package dev.morsel.aeron;

import io.aeron.Image;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Brings the news of images from Aeron's conductor thread to the polling thread, and finds the gaps between them. */
final class ImageTracker {
    private static final int REMEMBERED_SESSIONS = 1024;

    private record Change(Image image, boolean available) {}

    /** A session id can be used again, but hardly with the same random first term. */
    private record Session(int id, int initialTermId) {}

    private final Queue<Change> changes = new ConcurrentLinkedQueue<>();
    /** Apart from the changes, so that a listener that throws misses nothing. */
    private final Queue<Runnable> notices = new ArrayDeque<>();

    private final Map<Session, Long> cutOffAt = new LinkedHashMap<>();
    private final List<ImageReader> readers;
    private final ImageListener listener;

    ImageTracker(List<ImageReader> readers, ImageListener listener) {
        this.readers = readers;
        this.listener = listener;
    }

    void onAvailable(Image image) {
        changes.add(new Change(image, true));
    }

    void onUnavailable(Image image) {
        changes.add(new Change(image, false));
    }

    /** Brings the readers up to date, and tells the listener. */
    void update() {
        if (!changes.isEmpty() || !notices.isEmpty()) {
            applyChanges();
        }
    }

    private void applyChanges() {
        for (Change change = changes.poll(); change != null; change = changes.poll()) {
            if (change.available) {
                add(change.image);
            } else {
                remove(change.image);
            }
        }
        for (Runnable notice = notices.poll(); notice != null; notice = notices.poll()) {
            notice.run();
        }
    }

    private void add(Image image) {
        int session = image.sessionId();
        long position = image.joinPosition();
        Long last = cutOffAt.remove(new Session(session, image.initialTermId()));
        readers.add(new ImageReader(image));
        if (last != null && last < position) {
            notices.add(() -> listener.onLoss(session, last, position));
        }
        notices.add(() -> listener.onAvailable(session, position, image.sourceIdentity()));
    }

    private void remove(Image image) {
        for (int i = 0; i < readers.size(); i++) {
            if (readers.get(i).image().equals(image)) {
                ended(image, readers.remove(i).delivered());
                return;
            }
        }
    }

    private void ended(Image image, long delivered) {
        int session = image.sessionId();
        boolean complete = image.isEndOfStream();
        long end = image.endOfStreamPosition();
        if (!complete && end != Long.MAX_VALUE) {
            notices.add(() -> listener.onLoss(session, delivered, end));
        } else if (!complete) {
            cutOffAt.put(new Session(session, image.initialTermId()), delivered);
            if (cutOffAt.size() > REMEMBERED_SESSIONS) {
                cutOffAt.remove(cutOffAt.keySet().iterator().next());
            }
        }
        notices.add(() -> listener.onUnavailable(session, image.position(), complete));
    }
}
