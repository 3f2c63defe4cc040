"""Only for Debian 12's ParaView, which loads no Python plugin unless this is on PYTHONPATH."""
import inspect

if not hasattr(inspect, "getargspec"):
    setattr(inspect, "getargspec", inspect.getfullargspec)
