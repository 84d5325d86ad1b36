package dev.morsel.processor.model;

/**
 * Takes the errors of a build. Each is shown as {@code [morsel:tag] message}, once, however many types run into it. The
 * files of a back end that reported an error are not written.
 */
public interface Reporter {
    /** Reports an error and goes on, so that one build shows all of a type's errors. */
    void error(Site site, String tag, String message);

    /** Says something that is no error. */
    void note(String message);

    /** Returns whether the running back end has reported an error for the type in hand. */
    boolean hasErrors();

    /** Reports an error after which the back end cannot go on with this type: {@code throw reporter.abandon(...)}. */
    default Abandoned abandon(Site site, String tag, String message) {
        error(site, tag, message);
        return new Abandoned();
    }

    /** Ends one back end's work on one type. The cause has been reported. */
    final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Abandoned() {
            super(null, null, false, false);
        }
    }
}
