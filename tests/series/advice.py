"""Does what the reader's messages say, as a user would."""

import re

from swi_lite.series import read_series


def followed(path, then=None, **arguments):
    """Follow each complaint until there is none. Return the series and the complaints.

    One that shows the columns suggests none, and then the user's choice is `then`.
    """
    complaints = []
    while len(complaints) < 4:
        try:
            return read_series(path, **arguments), complaints
        except (ValueError, UserWarning) as complaint:
            complaints.append(f"{'ValueError' if isinstance(complaint, ValueError) else 'UserWarning'}: {complaint}")
            advice = re.search("`(.+?)`", str(complaint))
            more = eval(f"dict({advice[1]})") if advice else then
            assert not [name for name in more if arguments.get(name, ...) == more[name]], complaints
            arguments |= more
    raise AssertionError(complaints)
