from .api import generate as generate
from .api import grade as grade
from .api import solve as solve
from .cli import main as main
