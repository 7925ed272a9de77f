mod backup;
mod declarations;
mod export;
mod layers;
mod sources;
mod texts;
