"""Live forms for the reader's own data. In the built book they show an example."""

from ctlearn.forms.paper import AuditForm
from ctlearn.forms.workbench import Workbench

__all__ = ["AuditForm", "Workbench"]
