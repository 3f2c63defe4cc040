"""The readers, writers and filter of the compiled plugin, as Python algorithms for ParaView."""
import inspect

# Debian 12's ParaView imports this function, which its Python lacks, to load any Python plugin.
if not hasattr(inspect, "getargspec"):
    setattr(inspect, "getargspec", inspect.getfullargspec)
