"""What an instructor can make happen in a running exercise."""

from trainer.sim.intervention.kinds import (
    ClearHazard,
    FailBroadcast,
    FailRadio,
    FailTrain,
    Intervention,
    RepairTrain,
    ReportHazard,
    RestoreRadio,
    SetVisibility,
    describe,
)

__all__ = [
    "ClearHazard",
    "FailBroadcast",
    "FailRadio",
    "FailTrain",
    "Intervention",
    "RepairTrain",
    "ReportHazard",
    "RestoreRadio",
    "SetVisibility",
    "describe",
]
