package dev.ringdown.health.story;

import dev.ringdown.api.Internal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What operators have done about an incident.
 *
 * @param inForce how many of the last actions have come since it last got worse
 */
@Internal
public record Handling(List<Action> actions, int inForce) {
    static final Handling NONE = new Handling(List.of(), 0);

    private static final int MOST_ACTIONS = 20;

    Handling with(Action action) {
        List<Action> all = Stream.concat(actions.stream(), Stream.of(action))
                .skip(actions.size() < MOST_ACTIONS ? 0 : 1)
                .toList();
        return new Handling(all, Math.min(all.size(), inForce + 1));
    }

    /** What was decided about a lesser trouble no longer holds. */
    Handling afterWorsening() {
        return new Handling(actions, 0);
    }

    private Stream<Action> standing() {
        return actions.stream()
                .skip((long) actions.size() - inForce)
                .filter(action -> action.kind() != Action.Kind.RETIRE);
    }

    public boolean isAcknowledged() {
        return standing().findAny().isPresent();
    }

    /** The last action decides, so an acknowledgement takes an incident off the shelf, or opens it again. */
    public Optional<Action> last(Action.Kind kind) {
        return standing().reduce((earlier, later) -> later).filter(action -> action.kind() == kind);
    }
}
