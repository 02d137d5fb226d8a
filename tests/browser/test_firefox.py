"""Each test of the playground again, in Firefox."""
import test_playground
from browsers import firefox


class InFirefox(test_playground.Playground):
    launch = staticmethod(firefox)
