//! The old generation: objects that never move.
//!
//! Small objects live in aligned blocks, each for one cell size, with a mark bit for each word.
//! There is no sweep pass. The marks of the last full collection stay, and the allocator walks
//! each block once, bumping through the runs of unmarked cells. Large objects are allocated one
//! by one, with their mark in the word before them.

use crate::value::{Pair, Word};
use std::alloc::{Layout, alloc, dealloc, handle_alloc_error};

const WORD: usize = size_of::<Word>();
pub const BLOCK_BYTES: usize = 16 << 10;
const BLOCK_WORDS: usize = BLOCK_BYTES / WORD;
const FIRST_CELL: usize = size_of::<Block>() / WORD;
const MAX_CHUNK_BLOCKS: usize = 256;
pub(super) const MAX_SMALL_WORDS: usize = 250;

/// The first class holds only literal pairs; an exact class follows for each size up to 16.
const CELL_WORDS: [usize; 29] = [
    2, 2, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 20, 24, 32, 40, 50, 64, 80, 100, 125,
    154, 200, 250,
];
/// Native code tests the first word of a block for this zero.
const LITERAL_CLASS: usize = 0;
const CLASS_OF_WORDS: [u8; MAX_SMALL_WORDS + 1] = {
    let mut table = [0; MAX_SMALL_WORDS + 1];
    let (mut words, mut class) = (0, 2);
    while words <= MAX_SMALL_WORDS {
        if CELL_WORDS[class] < words {
            class += 1;
        }
        table[words] = class as u8;
        words += 1;
    }
    table
};

#[repr(C)]
struct Block {
    class: usize,
    marks: [u64; BLOCK_WORDS / 64],
}

impl Block {
    fn is_marked(&self, word: usize) -> bool {
        self.marks[word / 64] >> (word % 64) & 1 == 1
    }

    fn marked_cells(&self) -> usize {
        self.marks.iter().map(|marks| marks.count_ones() as usize).sum()
    }
}

#[inline(always)]
fn locate(start: *mut Word) -> (*mut Block, usize) {
    let address = start as usize;
    ((address & !(BLOCK_BYTES - 1)) as *mut Block, address % BLOCK_BYTES / WORD)
}

/// Whether an old pair was made by `allocate_literal_pair`.
///
/// # Safety
/// The pair must be in the old generation.
#[inline(always)]
pub(super) unsafe fn is_literal(pair: Pair) -> bool {
    // SAFETY: an old pair lies in a block.
    unsafe { (*locate(pair.word().start()).0).class == LITERAL_CLASS }
}

/// Marks the object of `words` words at `start`, and says whether it was unmarked.
///
/// # Safety
/// It must be a live object of the old generation.
#[inline(always)]
pub(super) unsafe fn mark(start: *mut Word, words: usize) -> bool {
    // SAFETY: by its size the object has a mark word before it, or lies in a block.
    unsafe {
        if words > MAX_SMALL_WORDS {
            return start.sub(1).replace(Word::TRUE) == Word::FALSE;
        }
        let (block, word) = locate(start);
        let marks = &mut (*block).marks[word / 64];
        let before = *marks;
        *marks |= 1 << (word % 64);
        before != *marks
    }
}

/// # Safety
/// As for `mark`.
pub(super) unsafe fn is_marked(start: *mut Word, words: usize) -> bool {
    let (block, word) = locate(start);
    // SAFETY: by its size the object has a mark word before it, or lies in a block.
    unsafe {
        if words > MAX_SMALL_WORDS {
            start.sub(1).read() == Word::TRUE
        } else {
            (*block).is_marked(word)
        }
    }
}

#[derive(Default)]
struct SizeClass {
    /// The free run that is being used up.
    next: usize,
    limit: usize,
    /// The block of that run, or zero.
    block: usize,
    /// Blocks with free cells that have not been walked since the last full collection.
    pending: Vec<*mut Block>,
}

/// Blocks come from the system in chunks, since alignment makes single ones wasteful.
struct Chunk {
    start: *mut u8,
    blocks: usize,
    /// How many of them have ever been handed out.
    touched: usize,
}

impl Chunk {
    fn layout(blocks: usize) -> Layout {
        Layout::from_size_align(blocks * BLOCK_BYTES, BLOCK_BYTES).unwrap_or(Layout::new::<Word>())
    }

    fn touched_blocks(&self) -> impl DoubleEndedIterator<Item = *mut Block> + use<> {
        let start = self.start;
        (0..self.touched).map(move |index| start.wrapping_add(index * BLOCK_BYTES).cast())
    }
}

impl Drop for Chunk {
    fn drop(&mut self) {
        // SAFETY: the chunk was allocated with this layout.
        unsafe { dealloc(self.start, Chunk::layout(self.blocks)) }
    }
}

/// A mark word, then the object.
struct Large {
    start: *mut Word,
    layout: Layout,
}

impl Drop for Large {
    fn drop(&mut self) {
        // SAFETY: the object was allocated with this layout.
        unsafe { dealloc(self.start.cast(), self.layout) }
    }
}

pub(super) struct OldSpace {
    classes: [SizeClass; CELL_WORDS.len()],
    chunks: Vec<Chunk>,
    free_blocks: Vec<*mut Block>,
    large: Vec<Large>,
    bytes: usize,
}

impl OldSpace {
    pub fn new() -> OldSpace {
        OldSpace {
            classes: Default::default(),
            chunks: Vec::new(),
            free_blocks: Vec::new(),
            large: Vec::new(),
            bytes: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Room for an object of modest size. Like `Box::new`, it aborts if the system has none,
    /// so `room` stops a program well before that.
    #[inline(always)]
    pub fn allocate(&mut self, words: usize) -> *mut Word {
        match CLASS_OF_WORDS.get(words) {
            Some(&class) => self.allocate_cell(class as usize),
            None => self
                .allocate_large(words)
                .unwrap_or_else(|| handle_alloc_error(Layout::new::<Word>())),
        }
    }

    pub fn allocate_literal_pair(&mut self) -> *mut Word {
        self.allocate_cell(LITERAL_CLASS)
    }

    pub fn allocate_large(&mut self, words: usize) -> Option<*mut Word> {
        let layout = Layout::array::<Word>(words + 1).ok()?;
        // SAFETY: the size is not zero, and the mark word is written only if there is memory.
        unsafe {
            let start = std::ptr::NonNull::new(alloc(layout))?.as_ptr().cast::<Word>();
            start.write(Word::FALSE);
            self.large.push(Large { start, layout });
            self.bytes += layout.size();
            Some(start.add(1))
        }
    }

    #[inline(always)]
    fn allocate_cell(&mut self, class: usize) -> *mut Word {
        if self.classes[class].next == self.classes[class].limit {
            self.find_run(class);
        }
        let cell = self.classes[class].next;
        self.classes[class].next += CELL_WORDS[class] * WORD;
        self.bytes += CELL_WORDS[class] * WORD;
        cell as *mut Word
    }

    #[cold]
    fn find_run(&mut self, class: usize) {
        let size = CELL_WORDS[class];
        let fits = |word: usize| word + size <= BLOCK_WORDS;
        loop {
            let current = &mut self.classes[class];
            if current.block != 0 {
                // SAFETY: `block` is the address of an initialised block.
                let block = unsafe { &*(current.block as *const Block) };
                let mut first = (current.limit - current.block) / WORD;
                while fits(first) && block.is_marked(first) {
                    first += size;
                }
                let mut end = first;
                while fits(end) && !block.is_marked(end) {
                    end += size;
                }
                if end > first {
                    (current.next, current.limit) =
                        (current.block + first * WORD, current.block + end * WORD);
                    return;
                }
            }
            let reused = current.pending.pop();
            let block = reused.unwrap_or_else(|| self.empty_block(class)) as usize;
            let current = &mut self.classes[class];
            (current.block, current.next) = (block, block + FIRST_CELL * WORD);
            current.limit = current.next;
            if reused.is_none() {
                current.limit += (BLOCK_WORDS - FIRST_CELL) / size * size * WORD;
                return;
            }
        }
    }

    fn empty_block(&mut self, class: usize) -> *mut Block {
        let block = self.free_blocks.pop().unwrap_or_else(|| self.untouched_block());
        // SAFETY: the block lies in a chunk and holds no live object.
        unsafe { block.write(Block { class, marks: [0; BLOCK_WORDS / 64] }) };
        block
    }

    fn untouched_block(&mut self) -> *mut Block {
        loop {
            if let Some(chunk) = self.chunks.last_mut().filter(|chunk| chunk.touched < chunk.blocks)
            {
                chunk.touched += 1;
                return chunk.start.wrapping_add((chunk.touched - 1) * BLOCK_BYTES).cast();
            }
            let blocks = (4 << self.chunks.len().min(8)).min(MAX_CHUNK_BLOCKS);
            // SAFETY: the size is not zero.
            let start = unsafe { alloc(Chunk::layout(blocks)) };
            if start.is_null() {
                handle_alloc_error(Chunk::layout(blocks));
            }
            self.chunks.push(Chunk { start, blocks, touched: 0 });
        }
    }

    pub fn clear_marks(&mut self) {
        // SAFETY: touched blocks are initialised, and a large object starts with its mark.
        unsafe {
            for block in self.chunks.iter().flat_map(Chunk::touched_blocks) {
                (*block).marks.fill(0);
            }
            self.large.iter().for_each(|large| large.start.write(Word::FALSE));
        }
    }

    /// Makes all unmarked memory available, and gives empty chunks back to the system past the
    /// first `spare_bytes` of them.
    ///
    /// # Safety
    /// Every object that will be used again must be marked.
    pub unsafe fn reclaim(&mut self, mut spare_bytes: usize) {
        // SAFETY: a large object starts with its mark.
        self.large.retain(|large| unsafe { large.start.read() } == Word::TRUE);
        self.bytes = self.large.iter().map(|large| large.layout.size()).sum();
        // SAFETY: touched blocks are initialised.
        let survey = |block: *mut Block| unsafe { ((*block).class, (*block).marked_cells()) };
        self.chunks.retain(|chunk| {
            let is_spare = chunk.touched_blocks().all(|block| survey(block).1 == 0);
            let keep = !is_spare || spare_bytes > 0;
            if is_spare {
                spare_bytes = spare_bytes.saturating_sub(chunk.blocks * BLOCK_BYTES);
            }
            keep
        });
        self.free_blocks.clear();
        self.classes = Default::default();
        for block in self.chunks.iter().flat_map(Chunk::touched_blocks).rev() {
            let (class, live) = survey(block);
            self.bytes += live * CELL_WORDS[class] * WORD;
            if live == 0 {
                self.free_blocks.push(block);
            } else if live < (BLOCK_WORDS - FIRST_CELL) / CELL_WORDS[class] {
                self.classes[class].pending.push(block);
            }
        }
    }

    /// For the verifier: whether `start` is where a cell or a large object begins.
    pub fn is_cell(&self, start: *mut Word) -> bool {
        let (block, word) = locate(start);
        let in_chunk = |chunk: &Chunk| {
            (block as usize).wrapping_sub(chunk.start as usize) < chunk.touched * BLOCK_BYTES
        };
        if !self.chunks.iter().any(in_chunk) {
            return self.large.iter().any(|large| large.start.wrapping_add(1) == start);
        }
        // SAFETY: the block is a touched one.
        word >= FIRST_CELL
            && (word - FIRST_CELL).is_multiple_of(CELL_WORDS[unsafe { (*block).class }])
    }

    /// For the verifier: overwrites unmarked cells, so that a use after free fails loudly.
    ///
    /// # Safety
    /// As for `reclaim`.
    pub unsafe fn poison_unmarked(&mut self) {
        for block in self.chunks.iter().flat_map(Chunk::touched_blocks) {
            // SAFETY: the block is initialised, and after marking its unmarked cells are free.
            unsafe {
                let size = CELL_WORDS[(*block).class];
                let class = &self.classes[(*block).class];
                let used = if class.block == block as usize {
                    (class.next - class.block) / WORD
                } else {
                    BLOCK_WORDS
                };
                for word in (FIRST_CELL..=used.max(size) - size).step_by(size) {
                    if !(*block).is_marked(word) {
                        block.cast::<Word>().add(word).write(Word::FORWARDED);
                    }
                }
            }
        }
    }
}
